// Package method holds the algorithms, a file for each. To add one, write its file, list it in
// kinds, and give its parameters their rows in package scenario.
package method

import (
	"drfclab/sim/internal/agent"
	"drfclab/sim/internal/rng"
	"drfclab/sim/scenario"
)

var kinds = map[string]*Kind{
	"drfc":          &drfcKind,
	"drfc-probe":    &probeKind,
	"drfc-adaptive": &adaptiveKind,
	"drfc-seq":      &seqKind,
	"drfc-doubling": &doublingKind,
	"drfc-pers":     &persKind,
	"oracle":        &oracleKind,
	"local-reset":   &localResetKind,
	"genie":         &genieKind,

	"cusum-reset":         &cusumResetKind,
	"sw-ucb-dec":          &swUCBDecKind,
	"dec-cusum":           &decCUSUMKind,
	"dl-glr-klucb":        &dlGLRKind,
	"dl-adr":              &dlADRKind,
	"periodic-tournament": &periodicTournamentKind,
	"adaptive-tournament": &adaptiveTournamentKind,

	"ucb":       &ucbKind,
	"kl-ucb":    &klUCBKind,
	"thompson":  &thompsonKind,
	"sw-ucb":    &swUCBKind,
	"d-ucb":     &dUCBKind,
	"cusum-ucb": &cusumUCBKind,
	"glr-klucb": &glrKLUCBKind,
}

// Lookup returns the kind with a name, or nil.
func Lookup(name string) *Kind { return kinds[name] }

// Kind is an algorithm.
type Kind struct {
	// New returns the state of the agent with an index.
	New func(s *Setup, id int) agent.Agent
	// Algorithm is the rule as the page shows it, a line at a time.
	Algorithm []string
	// Index marks a method that has no candidate, and so adopts nothing.
	Index bool
	// Instant gives the method the oracle's network.
	Instant bool
	// Clustered runs the method once in each cluster, and judges it by that cluster's best arm.
	Clustered bool
}

// Setup is all that an agent knows before the first round. It never changes.
type Setup struct {
	scenario.Method
	// Agents is the number of agents that pool their records: the network, or one cluster.
	Agents, Arms, Horizon int
	// Clusters is the number of such pools.
	Clusters int
	// FloodRounds is D_G.
	FloodRounds int
	// AllArms lists the arms in order, and ArmNames names them.
	AllArms  []int
	ArmNames []string
	// Protocol gives draws that all agents make alike. Private.Sub(id) gives an agent its own.
	Protocol, Private rng.Key
}
