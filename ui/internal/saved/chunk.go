package saved

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"sync"
)

// Both formats are a signature and then chunks, as PNG has them: the length of the data, a tag
// of four letters, the data, and a checksum of tag and data.
const (
	pngSignature = "\x89PNG\r\n\x1a\n"
	runSignature = "\x89WTK\r\n\x1a\n"

	maxChunk = 64 << 20 // bytes, packed or not
)

var (
	errCutShort = errors.New("the file is cut short; copy it again, or export it anew")
	errDamaged  = errors.New("the file is damaged; copy it again, or export it anew")
)

func appendChunk(b []byte, tag string, data []byte) []byte {
	b = binary.BigEndian.AppendUint32(b, uint32(len(data)))
	start := len(b)
	b = append(append(b, tag...), data...)
	return binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b[start:]))
}

// readChunk takes memory only for the bytes that are there, whatever length the chunk claims.
func readChunk(r io.Reader) (tag string, data []byte, err error) {
	var b bytes.Buffer
	read := func(n int64) error {
		if _, err := io.CopyN(&b, r, n); !errors.Is(err, io.EOF) {
			return err
		}
		return errCutShort
	}
	if err := read(4); err != nil {
		return "", nil, err
	}
	length := binary.BigEndian.Uint32(b.Next(4))
	if length > maxChunk {
		return "", nil, errDamaged
	}
	if err := read(4 + int64(length) + 4); err != nil {
		return "", nil, err
	}
	body := b.Next(4 + int(length))
	if crc32.ChecksumIEEE(body) != binary.BigEndian.Uint32(b.Next(4)) {
		return "", nil, errDamaged
	}
	return string(body[:4]), body[4:], nil
}

// packers spares each chunk the megabyte that a compressor takes.
var packers = sync.Pool{New: func() any { return zlib.NewWriter(nil) }}

func deflate(data []byte) []byte {
	var b bytes.Buffer
	z := packers.Get().(*zlib.Writer)
	defer packers.Put(z)
	z.Reset(&b)
	_, _ = z.Write(data) // a buffer does not fail
	_ = z.Close()
	return b.Bytes()
}

// inflate returns no more than the first bytes of what is packed.
func inflate(packed []byte, most int64) ([]byte, error) {
	z, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, errDamaged
	}
	data, err := io.ReadAll(io.LimitReader(z, most))
	if err != nil {
		return nil, errDamaged
	}
	return data, nil
}
