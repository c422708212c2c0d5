// Package flights holds the built-in example of a log. README.md gives its source and its terms.
package flights

import _ "embed"

// CSV counts the flights, and those on time, from eight US airports to five hubs on each day of the
// first half of 2001.
//
//go:embed flights.csv
var CSV string

// Credit goes wherever the example does.
const Credit = "Flights from eight US airports (the agents) to five hubs (the arms), January to June 2001. A flight is on time if " +
	"it is under 15 minutes late. The records are from the US Bureau of Transportation Statistics, by way of vega-datasets."
