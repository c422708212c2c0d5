package assets

import (
	"embed"
	"io/fs"
)

//go:embed claims/*.json
var claimFiles embed.FS

// Claims returns the files that hold the paper's claims, as claims/*.json. Package paper reads them.
func Claims() fs.FS { return claimFiles }
