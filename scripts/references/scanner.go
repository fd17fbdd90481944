// The helper of go.py.
package main

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"go/constant"
	"go/importer"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"strings"
)

type item struct {
	kind       string
	start, end int
}

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

// Returns the names of go/token's constants, without underscores. Token.String returns "+", not "ADD".
func kindNames() map[token.Token]string {
	pkg, err := importer.ForCompiler(token.NewFileSet(), "source", nil).Import("go/token")
	check(err)
	names := map[token.Token]string{}
	for _, name := range pkg.Scope().Names() {
		c, ok := pkg.Scope().Lookup(name).(*types.Const)
		if ok && c.Exported() && c.Type().String() == "go/token.Token" {
			value, _ := constant.Int64Val(c.Val())
			names[token.Token(value)] = strings.ReplaceAll(name, "_", "")
		}
	}
	return names
}

// Returns the offset just past the first closer at or after from, or the end of the text if
// there is none.
func past(text []byte, from int, closer string) int {
	if at := bytes.Index(text[from:], []byte(closer)); at >= 0 {
		return from + at + len(closer)
	}
	return len(text)
}

func theirTokens(text []byte, names map[token.Token]string) ([]item, error) {
	var s scanner.Scanner
	var errors scanner.ErrorList
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, text, errors.Add, scanner.ScanComments)

	var items, comments []item
	var automatic []int
	for pos, kind, literal := s.Scan(); kind != token.EOF; pos, kind, literal = s.Scan() {
		start := file.Offset(pos)
		end := start + len(literal)
		switch {
		case kind == token.COMMENT:
			if literal[1] == '*' {
				comments = append(comments, item{"", start, past(text, start+2, "*/")})
			}
			continue
		case kind == token.SEMICOLON && literal == "\n":
			automatic = append(automatic, len(items))
		case kind == token.STRING && literal[0] == '`':
			// go/scanner strips carriage returns from the literal, so its length may be wrong.
			end = past(text, start+1, "`")
		case literal == "":
			end = start + len(kind.String())
		}
		items = append(items, item{names[kind], start, end})
	}

	for _, index := range automatic {
		it := &items[index]
		if at := bytes.IndexByte(text[it.start:], '\n'); at >= 0 {
			it.start, it.end = it.start+at, it.start+at+1
		} else {
			it.start, it.end = len(text), len(text)
		}
		for len(comments) > 0 && comments[0].end <= it.start {
			comments = comments[1:]
		}
		if len(comments) > 0 && comments[0].start < it.start {
			it.start, it.end = comments[0].start, comments[0].end
		}
	}
	return items, errors.Err()
}

func main() {
	names, lines := kindNames(), bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<30)
	for lines.Scan() {
		text, err := hex.DecodeString(lines.Text())
		check(err)
		items, err := theirTokens(text, names)
		rows := [][]any{}
		for _, it := range items {
			rows = append(rows, []any{it.kind, it.start, it.end})
		}
		var answer any = rows
		if err != nil {
			answer = err.Error()
		}
		check(json.NewEncoder(os.Stdout).Encode(answer))
	}
}
