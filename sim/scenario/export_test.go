package scenario

// These serve the tests that import the simulator, and so cannot be in this package.
var (
	AnyScenario = anyScenario
	Update      = update
)
