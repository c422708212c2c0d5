// Package replaytest makes files for tests: logs, and releases shaped like MovieLens. Every value
// in them is drawn from a seeded generator.
package replaytest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// Rating is one rating of a made-up release, with its user's and its film's details.
type Rating struct {
	User, Age, Occupation int
	Film                  int
	Genres                []string
	Stars                 int
	Time                  int64
}

// genres is in order of how well they are liked.
var genres = []string{"Drama", "Romance", "Thriller", "Comedy", "Action", "Horror"}

// Ratings draws ratings from 30 clusters of unequal size. Drama is clearly liked best, and the
// liking for Thriller swings above and below that for Romance over time.
func Ratings(count int) []Rating {
	const users, films, start, seconds = 600, 60, 956_703_932, 90_000_000
	random := rand.New(rand.NewPCG(1, 2))
	liking := []float64{0.68, 0.55, 0.53, 0.48, 0.45, 0.4}
	ratings := make([]Rating, count)
	for i := range ratings {
		user, film, at := min(random.IntN(users), random.IntN(users)), random.IntN(films), random.Float64()
		cluster, genre := user/20, film%len(genres)
		r := Rating{
			User: user + 1, Age: []int{25, 35, 18}[cluster%3], Occupation: cluster / 3, Film: film + 1,
			Genres: []string{genres[genre]}, Stars: 1 + random.IntN(3), Time: start + int64(at*seconds),
		}
		if film%10 == 0 && genre < len(genres)-1 {
			r.Genres = append(r.Genres, "Horror")
		}
		chance := liking[genre] + 0.02*float64((cluster+genre)%3-1)
		if genres[genre] == "Thriller" {
			chance += 0.06 * float64(int(at*8)%2*2-1)
		}
		if random.Float64() < chance {
			r.Stars = 4 + random.IntN(2)
		}
		ratings[i] = r
	}
	return ratings
}

// Release writes ratings as the files of a release, by name. Its shape is "1M", "100K" or "CSV".
func Release(shape string, ratings []Rating) map[string][]byte {
	files, written := map[string][]byte{}, map[string]bool{}
	once := func(name, line string) {
		if !written[name+line] {
			written[name+line], files[name] = true, append(files[name], line+"\n"...)
		}
	}
	for _, r := range ratings {
		name, separator := "ratings.dat", "::"
		switch listed := strings.Join(r.Genres, "|"); shape {
		case "1M":
			once("users.dat", fmt.Sprintf("%d::F::%d::%d::48067", r.User, r.Age, r.Occupation))
			once("movies.dat", fmt.Sprintf("%d::\"Caf\xe9\": Part %d (1995)::%s", r.Film, r.Film, listed))
		case "100K":
			name, separator = "u.data", "\t"
			once("u.user", fmt.Sprintf("%d|%d|M|trade%d|85711", r.User, r.Age+r.User%5, r.Occupation))
			once("u.item", fmt.Sprintf("%d|Caf\xe9 %d (1995)|01-Jan-1995|||%s", r.Film, r.Film, flags(r.Genres)))
		default:
			name, separator = "ratings.csv", ","
			once(name, "userId,movieId,rating,timestamp")
			once("movies.csv", "movieId,title,genres")
			once("movies.csv", fmt.Sprintf("%d,\"Café, Part %d (1995)\",%s", r.Film, r.Film, listed))
		}
		files[name] = fmt.Appendf(files[name], "%[2]d%[1]s%[3]d%[1]s%[4]d%[1]s%[5]d\n", separator, r.User, r.Film, r.Stars, r.Time)
	}
	files["README"] = []byte("Made-up ratings, for tests.\n")
	return files
}

// flags writes genres as 100K does: a 0 or a 1 for each of its nineteen.
func flags(listed []string) string {
	positions := map[string]int{"Action": 1, "Comedy": 5, "Drama": 8, "Horror": 11, "Romance": 14, "Thriller": 16}
	row := slices.Repeat([]string{"0"}, 19)
	for _, genre := range listed {
		row[positions[genre]] = "1"
	}
	return strings.Join(row, "|")
}

// Zip packs files into a folder of an archive.
func Zip(folder string, files map[string][]byte) []byte {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		// Writing to memory cannot fail.
		w, _ := archive.Create(folder + "/" + name)
		_, _ = w.Write(files[name])
	}
	_ = archive.Close()
	return packed.Bytes()
}
