package main

import (
	"encoding/json"
	"strconv"
	"strings"

	"drfclab/sim/lesson"
	"drfclab/sim/scenario"
	"drfclab/sim/study"
)

// lessonFileError refuses a valid lesson's file where one scenario is wanted.
type lessonFileError struct{ lesson *lesson.Lesson }

func (e *lessonFileError) Error() string { return e.Unwrap().Error() }

func (*lessonFileError) Unwrap() error {
	return badInput(`This is a lesson, with a scenario for each step. "drfc link FILE" prints its link. ` +
		`That link with "&step=2" added stands for the scenario of step 2.`)
}

// refuseLesson returns nil unless a document is a lesson, and then what is wrong with it or a
// *lessonFileError.
func refuseLesson(document []byte) error {
	if !hasSteps(document) {
		return nil
	}
	l, err := lesson.Parse(document)
	if err != nil {
		return err
	}
	return &lessonFileError{l}
}

// hasSteps asks for a list, since a scenario's author may write "steps" for "horizon".
func hasSteps(document []byte) bool {
	var fields struct{ Steps []json.RawMessage }
	return json.Unmarshal(document, &fields) == nil && fields.Steps != nil
}

// parseLink reads the link of a scenario, a study or a lesson's step. As in the page, a link that has
// both a scenario and a lesson stands for that scenario.
func (c *console) parseLink(link string) (*study.Study, error) {
	reference, isLesson := scenario.LinkSetting(link, "lesson")
	if _, hasScenario := scenario.LinkSetting(link, "s"); hasScenario || !isLesson {
		return study.ParseLink(link)
	}
	l, err := lesson.Open(reference)
	if err != nil {
		return nil, err
	}
	step, err := stepOf(link, len(l.Steps))
	if err != nil {
		return nil, err
	}
	c.say("This link is a lesson's. Took the scenario of step %d of %d.", step, len(l.Steps))
	return &study.Study{Scenario: l.Steps[step-1].Scenario, Seeds: 1}, nil
}

// stepOf gives the step, from 1, at which a link opens its lesson. The closing card keeps the last.
func stepOf(link string, steps int) (int, error) {
	text, found := scenario.LinkSetting(link, "step")
	if !found {
		return 1, nil
	}
	if text = strings.TrimRight(text, ".,;:!?)]> "); text == "end" {
		return steps, nil
	}
	step, err := strconv.Atoi(text)
	if err != nil || step < 1 || step > steps {
		return 0, badInput("The link asks for step %.20q, but the lesson's steps are from 1 to %d.", text, steps)
	}
	return step, nil
}
