package bparse

// The limits are far above real use. They keep time, memory and stack bounded on any input.
const (
	maxTokens       = 4_000_000 // in one file
	maxWordBytes    = 1000      // in one name or number
	maxDepth        = 5000      // of brackets, blocks and chained operators, after definitions are expanded
	maxExpansion    = 1_000_000 // nodes that definitions add to a machine and those that it names
	maxParameters   = 100       // of one definition
	maxUses         = 500       // definitions in a chain where each uses the next
	maxErrors       = 100
	maxSyntaxErrors = 10   // in one file
	maxFiles        = 1000 // machines and definition files read for one machine
	maxInclusions   = 100  // files in a chain where each names the next
)
