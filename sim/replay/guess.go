package replay

import (
	"slices"
	"strings"
	"unicode"

	"drfclab/sim/replay/internal/cell"
)

// usualHeaders lists, for each role, the words that people head its column with, likeliest first.
var usualHeaders = [roles][]string{
	strings.Fields("time date timestamp datetime round day week month ts t step period created when year"),
	strings.Fields("agent site store shop origin region location branch node cluster segment cohort market country city " +
		"clinic hospital school server client device group user"),
	strings.Fields("arm action variant variation treatment option choice carrier offer ad creative banner design " +
		"genre product item destination version policy"),
	strings.Fields("reward success successes conversion conversions converted click clicks clicked ontime win wins won " +
		"outcome rating stars score purchases purchased sales orders result rate ctr value"),
	strings.Fields("count trials n pulls impressions visits visitors views sessions flights attempts samples shown total"),
}

// guess fills in the roles that have no column yet: by their headers, and then by what the other
// columns hold. It returns the roles that it filled.
func (l *layout) guess() []int {
	var open []int
	for role, column := range l.columns {
		if column < 0 && (role != countRole || l.columns[rewardRole] < 0) {
			open = append(open, role)
		}
	}
	for _, wholeHeader := range []bool{true, false} {
		for _, role := range open {
			for _, word := range usualHeaders[role] {
				l.take(role, func(column int) bool { return headerHas(l.headers[column], word, wholeHeader) && l.suits(role, column) })
			}
		}
	}
	l.guessByContent(slices.Contains(open, countRole))
	return slices.DeleteFunc(open, func(role int) bool { return l.columns[role] < 0 })
}

func headerHas(header, word string, wholeHeader bool) bool {
	if wholeHeader {
		return cell.Key(header) == word || cell.Key(header) == word+"id"
	}
	words := strings.FieldsFunc(strings.ToLower(header), func(r rune) bool { return !unicode.IsLetter(r) })
	return len(word) > 1 && slices.Contains(words, word)
}

// take gives an open role the first free column that fits.
func (l *layout) take(role int, fits func(column int) bool) {
	for column := range l.headers {
		if l.columns[role] < 0 && !slices.Contains(l.columns[:], column) && len(l.sample(column)) > 0 && fits(column) {
			l.columns[role] = column
		}
	}
}

func (l *layout) suits(role, column int) bool {
	switch role {
	case timeRole:
		return l.mostly(column, isDate) || l.mostly(column, isNumber)
	case rewardRole:
		return l.mostly(column, isReward)
	case countRole:
		return l.mostly(column, isNumber)
	}
	return true
}

func (l *layout) guessByContent(countIsOpen bool) {
	holds := func(test func([]byte) bool) func(int) bool {
		return func(column int) bool { return l.mostly(column, test) }
	}
	anything := func(int) bool { return true }
	l.take(timeRole, holds(isDate))
	before := l.columns
	l.take(timeRole, func(column int) bool {
		return (l.headers[column] != "" || !l.hasHeader()) && l.mostly(column, isNumber)
	})
	for _, fits := range []func(int) bool{holds(func(text []byte) bool { return !isReward(text) }), anything} {
		l.take(agentRole, fits)
		l.take(armRole, fits)
	}
	l.take(rewardRole, holds(isShare))
	l.take(rewardRole, func(column int) bool { return countIsOpen && l.countFor(column) >= 0 })
	l.take(rewardRole, holds(isReward))
	if reward := l.columns[rewardRole]; countIsOpen && reward >= 0 && !l.all(reward, isShare) {
		l.take(countRole, func(column int) bool { return column == l.countFor(reward) })
	}
	for role, column := range l.columns {
		if column != before[role] {
			l.byContent = append(l.byContent, role)
		}
	}
}

// countFor finds a column of whole numbers that is never below the given one in the sample, or -1.
func (l *layout) countFor(reward int) int {
	rewards := l.sample(reward)
	for column := range l.headers {
		if role := slices.Index(l.columns[:], column); column == reward || role >= 0 && role != countRole {
			continue
		}
		if len(rewards) > 0 && slices.EqualFunc(rewards, l.sample(column), isAtMost) {
			return column
		}
	}
	return -1
}

func isAtMost(successes, trials []byte) bool {
	sum, isSum := cell.Whole(successes)
	count, isCount := cell.Whole(trials)
	return isSum && isCount && sum <= count
}

func (l *layout) passing(column int, test func([]byte) bool) (passed, total int) {
	for _, text := range l.sample(column) {
		if total++; test(text) {
			passed++
		}
	}
	return passed, total
}

// mostly allows for a few broken rows, which should get an error of their own.
func (l *layout) mostly(column int, test func([]byte) bool) bool {
	passed, total := l.passing(column, test)
	return 4*passed >= 3*total && total > 0
}

func (l *layout) all(column int, test func([]byte) bool) bool {
	passed, total := l.passing(column, test)
	return passed == total && total > 0
}

func isReward(text []byte) bool {
	_, isTruth := cell.Truth(text)
	return isTruth || isNumber(text)
}

func isShare(text []byte) bool {
	if _, isTruth := cell.Truth(text); isTruth {
		return true
	}
	number, ok := cell.ParseNumber(text)
	return ok && number.Value >= 0 && number.Value <= 1
}
