package sim

// Warning says, in plain words, why a scenario may not show what its author expects.
type Warning struct {
	// Code names the kind of warning, such as "regime-too-short".
	Code string `json:"code"`
	// Method is the index of the method concerned, or -1 for the whole scenario.
	Method  int    `json:"method"`
	Message string `json:"message"`
	// Fix, if set, is a setting that would mend it. Message names it too.
	Fix *Fix `json:"fix,omitempty"`
}

// Fix is a value for one parameter, whose Path is as scenario.Scenario.With takes it.
type Fix struct {
	Path  string `json:"path"`
	Value any    `json:"value"`
}

// Theory holds the paper's bounds for one scenario. They are scales: the paper gives no constants.
type Theory struct {
	// Upper has an entry for each method, nil where the paper gives no bound.
	Upper []*Bound `json:"upper"`
	// Certification and Propagation are the two lower-bound scales.
	Certification Term `json:"certification"`
	Propagation   Term `json:"propagation"`
}

// Bound is a regret bound in the three terms that Split measures.
type Bound struct {
	Source     string `json:"source"`
	Monitoring Term   `json:"monitoring"`
	Certifying Term   `json:"certifying"`
	Lag        Term   `json:"lag"`
}

// Term is a formula, in plain text, and its value for the scenario.
type Term struct {
	Formula string  `json:"formula"`
	Value   float64 `json:"value"`
}
