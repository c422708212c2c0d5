package scenario

// AnyScenario lends the generator to the tests that import the simulator.
var AnyScenario = anyScenario
