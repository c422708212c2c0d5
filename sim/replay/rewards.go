package replay

import (
	"math"
	"strings"

	"drfclab/sim/internal/words"
	"drfclab/sim/replay/internal/cell"
)

// maxTrials bounds a row's count, so that sums of counts stay exact.
const maxTrials = 1e12

// rewardReader turns a row's reward and count into counts.
type rewardReader struct {
	log *logSource
	// mark is the decimal mark, or 0 until it is given or a number needs it.
	mark byte
	// What has been met, for the report.
	words, percentages, fractionalSums, largeSums bool
}

func newRewardReader(log *logSource) rewardReader {
	return rewardReader{log: log, mark: map[string]byte{"point": '.', "comma": ','}[log.format.Decimal]}
}

// read takes a nil countText for a log without counts.
func (r *rewardReader) read(table *layout, rewardText, countText []byte) (counts, *Error) {
	format, trials := &r.log.format, 1.0
	if countText != nil {
		var err *Error
		if trials, err = r.readCount(countText); err != nil {
			return counts{}, table.at(table.columns[countRole], err)
		}
	}
	value, isRate, err := r.readReward(rewardText, countText != nil)
	if err != nil {
		return counts{}, table.at(table.columns[rewardRole], err)
	}
	if trials == 0 && (isRate || value == 0) {
		return counts{}, nil
	}
	sum := value
	if isRate {
		sum = float64(value * trials)
	}
	switch {
	case format.Threshold != nil && trials > 0:
		if sum = 0; isRate && value >= *format.Threshold || !isRate && value/trials >= *format.Threshold {
			sum = trials
		}
	case format.Scale != 0:
		sum /= format.Scale
	}
	if sum < 0 || sum > trials {
		return counts{}, table.at(table.columns[rewardRole], r.outOfRange(table, rewardText, value, trials))
	}
	if trials == 1 {
		return counts{1, sum, float64(sum * sum)}, nil
	}
	if !isRate {
		r.largeSums = r.largeSums || sum > 1
		r.fractionalSums = r.fractionalSums || sum != math.Floor(sum)
	}
	// A sum hides its spread, so take the widest: trials that are each 0 or 1.
	return counts{trials, sum, sum}, nil
}

func (r *rewardReader) readCount(text []byte) (float64, *Error) {
	number, ok := cell.ParseNumber(text)
	trials := number.Value
	if number.Doubt != 0 {
		var err *Error
		if trials, err = r.settle(number, text, true); err != nil {
			return 0, err
		}
	}
	if !ok || number.Percent || trials < 0 || trials > maxTrials || trials != math.Floor(trials) {
		return 0, fail("The count %s is not a whole number from 0 to a million million.", quote(cell.Text(text))).skippable("an unreadable count")
	}
	return trials, nil
}

// readReward also says whether the value is each trial's reward, rather than their sum.
func (r *rewardReader) readReward(text []byte, counted bool) (value float64, isRate bool, err *Error) {
	format := &r.log.format
	number, ok := cell.ParseNumber(text)
	if !ok {
		if value, ok = cell.Truth(text); !ok {
			return 0, false, fail("The reward %s is not a number, a percentage, yes or no, or true or false.", quote(cell.Text(text))).
				skippable("an unreadable reward")
		}
		r.words = true
		return value, true, nil
	}
	r.percentages = r.percentages || number.Percent
	isRate = number.Percent || format.PerTrial || !counted
	// As thousands, a doubtful number would be out of range for a share.
	if number.Doubt != 0 && !number.Percent && (!isRate || format.Threshold != nil || format.Scale >= 1000) {
		value, err = r.settle(number, text, false)
		return value, isRate, err
	}
	return number.Value, isRate, nil
}

// settle reads a number such as 1,234. Where only a whole number makes sense, that alone may do.
func (r *rewardReader) settle(number cell.Number, text []byte, mustBeWhole bool) (float64, *Error) {
	if r.mark == 0 {
		r.mark = r.findMark()
	}
	if r.mark == 0 && mustBeWhole && number.Value != math.Floor(number.Value) {
		r.mark = cell.OtherMark(number.Doubt)
	}
	// A comma or a tab between cells goes with a decimal point, and a sheet's numbers all have one.
	if table := r.log.tables[0]; number.Doubt == '.' && (table.Part.IsWorkbook() || r.mark == 0 && table.Delimiter != ';') {
		if r.mark == 0 {
			r.mark = '.'
		}
		return number.Value, nil
	}
	switch r.mark {
	case number.Doubt:
		return number.Value, nil
	case 0:
		options := map[byte]string{'.': "point", ',': "comma"}
		return 0, fail("The number %s is ambiguous, and no other number in the log shows which mark is the decimal one.", quote(cell.Text(text))).
			fix("decimal", options[number.Doubt], "The mark is a decimal "+options[number.Doubt]).
			fix("decimal", options[cell.OtherMark(number.Doubt)], "The mark groups thousands: this is "+strings.ReplaceAll(words.Whole(number.Grouped()), ",", ""))
	}
	return number.Grouped(), nil
}

// findMark searches the log for a number that proves the decimal mark.
func (r *rewardReader) findMark() (mark byte) {
	// A fault in the file ends the search early, and is met again by the reading that it serves.
	_ = r.log.eachValue(func(text []byte, role, _ int) error {
		number, _ := cell.ParseNumber(text)
		if mark = number.Mark; role == countRole && number.Doubt != 0 && number.Value != math.Floor(number.Value) {
			mark = cell.OtherMark(number.Doubt)
		}
		if mark != 0 {
			return errStop
		}
		return nil
	}, rewardRole, countRole)
	return mark
}

func (r *rewardReader) outOfRange(table *layout, text []byte, value, trials float64) *Error {
	const topRating, usualThreshold = 5, 4
	format, reward := &r.log.format, quote(cell.Text(text))
	var err *Error
	switch {
	case format.Count != "" && !format.PerTrial && format.Scale == 0:
		err = fail("The reward %s is out of range: it is the sum of %s, each from 0 to 1.", reward, words.Counted(trials, "trial"))
	case format.Scale != 0:
		err = fail("The reward %s is out of range: a trial's reward must be from 0 to the scale, %g.", reward, format.Scale)
	default:
		err = fail("The reward %s is out of range: it must be from 0 to 1, unless a count, a threshold or a scale is given.", reward)
	}
	if column := table.countFor(table.columns[rewardRole]); format.Count == "" && column >= 0 {
		err = err.fix("count", table.reference(column), "It is a sum over the trials counted in "+table.label(column))
	}
	switch plain := format.Count == "" && format.Scale == 0 && !r.percentages; {
	case plain && table.mostly(table.columns[rewardRole], isShare):
		err = err.offerSkip().fix("threshold", 1, "Count any reward of 1 or more as a success")
	case plain && value > 0 && value <= topRating:
		err = err.fix("threshold", usualThreshold, "These are ratings: 4 and up is a success")
	case plain && value > 0 && value <= 100:
		err = err.fix("scale", 100, "These are percentages: divide by 100")
	}
	return err.skippable("a reward out of range")
}

func (r *rewardReader) describe(steps *prose) {
	format := &r.log.format
	if r.words {
		steps.add("Read yes and true as 1, and no and false as 0, for each of a row's trials.")
	}
	if r.percentages {
		steps.add("Read a percentage as the average reward of a row's trials: 45%% is 0.45.")
	}
	switch {
	case format.Count != "" && format.PerTrial:
		steps.add("Took each row for as many trials as its count, and its reward for their average.")
	case format.Count != "" && !r.percentages:
		steps.add("Took each row for as many trials as its count, and its reward for their sum.")
	}
	if format.Threshold != nil {
		steps.add("Counted a trial as a success where its row's average reward is %g or more.", *format.Threshold)
	}
	if format.Scale != 0 {
		steps.add("Divided the rewards by %g.", format.Scale)
	}
	if r.mark == ',' {
		steps.add("Read the comma as the decimal mark, so that 1.234 is over a thousand.")
	}
}
