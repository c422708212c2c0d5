package scene

import (
	"slices"
	"unsafe"

	"drfclab/sim/view"
)

// heldPanel is the last evidence that had numbers in it. A test is empty while its block is pulled,
// which at speed would make the panel blink.
type heldPanel struct {
	view.Panel
	round int
	// text backs the panel's strings, since a frame's own last only until the next frame.
	text []byte
}

// steadyEvidence returns the evidence to draw: the frame's, unless it is briefly empty at speed.
func (s *Scene) steadyEvidence(evidence *view.Panel) *view.Panel {
	const longestSeconds = 0.4
	if slices.ContainsFunc(evidence.Rows, func(row view.Row) bool { return row.State != view.RowEmpty }) {
		s.held.keep(evidence, s.frame.Round)
		return evidence
	}
	age := float64(s.frame.Round - s.held.round)
	if s.clock.fast() && len(s.held.Rows) > 0 && age >= 0 && age < longestSeconds*s.clock.Speed {
		return &s.held.Panel
	}
	return evidence
}

func (h *heldPanel) keep(panel *view.Panel, round int) {
	rows := append(h.Rows[:0], panel.Rows...)
	h.Panel, h.round, h.text = *panel, round, h.text[:0]
	h.Rows, h.Title, h.ThresholdLabel = rows, h.own(panel.Title), h.own(panel.ThresholdLabel)
	for i := range rows {
		rows[i].Label, rows[i].Note = h.own(rows[i].Label), h.own(rows[i].Note)
	}
}

func (h *heldPanel) own(text string) string {
	h.text = append(h.text, text...)
	return unsafe.String(unsafe.SliceData(h.text[len(h.text)-len(text):]), len(text))
}
