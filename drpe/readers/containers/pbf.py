"""The blocks of an .osm.pbf file, one at a time, so that the file's size does not matter."""

import zlib
from collections.abc import Iterator
from functools import cache
from typing import IO, Any

from google.protobuf import descriptor_pb2, message_factory
from google.protobuf.message import DecodeError

from drpe.errors import InputError

# The fields that are needed, as (name, number, type); a type in brackets is repeated. The rest is skipped unread.
_TAGS = [("keys", 2, "[uint32]"), ("vals", 3, "[uint32]")]
_SCHEMA = {
    "BlobHeader": [("type", 1, "bytes"), ("datasize", 3, "int32")],
    "Blob": [("raw", 1, "bytes"), ("zlib_data", 3, "bytes")],
    "HeaderBlock": [("required_features", 4, "[bytes]"), ("optional_features", 5, "[bytes]")],
    "Block": [
        ("strings", 1, "Strings"),
        ("groups", 2, "[Group]"),
        ("granularity", 17, "int32"),
        ("lat_offset", 19, "int64"),
        ("lon_offset", 20, "int64"),
    ],
    "Strings": [("s", 1, "[bytes]")],
    "Group": [("nodes", 1, "[Node]"), ("dense", 2, "DenseNodes"), ("ways", 3, "[Way]")],
    "Node": [*_TAGS, ("id", 1, "sint64"), ("lat", 8, "sint64"), ("lon", 9, "sint64")],
    "DenseNodes": [("id", 1, "[sint64]"), ("lat", 8, "[sint64]"), ("lon", 9, "[sint64]"), ("keys_vals", 10, "[int32]")],
    "Way": [*_TAGS, ("id", 1, "int64"), ("refs", 8, "[sint64]")],
}
_UNDERSTOOD = {b"OsmSchema-V0.6", b"DenseNodes"}
_LARGEST_HEADER, _LARGEST_BLOB = 2**16, 2**25  # the format's own limits


def blocks(source: str, stream: IO[bytes]) -> Iterator[Any]:
    """From the start of the stream, as messages of the type Block."""
    stream.seek(0)
    try:
        while prefix := stream.read(4):
            header = _parse("BlobHeader", _exactly(stream, int.from_bytes(prefix), _LARGEST_HEADER))
            blob = _parse("Blob", _exactly(stream, header.datasize, _LARGEST_BLOB))
            if header.type == b"OSMHeader":
                _check_features(source, _parse("HeaderBlock", _unpacked(source, blob)))
            elif header.type == b"OSMData":
                yield _parse("Block", _unpacked(source, blob))
            else:
                raise ValueError("a block of no known kind")
    except (DecodeError, zlib.error, ValueError):
        raise damaged(source) from None


def damaged(source: str) -> InputError:
    return InputError(f"{source} is a damaged or incomplete .osm.pbf file. Download or copy it again.")


def _exactly(stream: IO[bytes], size: int, limit: int) -> bytes:
    if not 0 < size <= limit or len(data := stream.read(size)) < size:
        raise ValueError("cut short")
    return data


def _unpacked(source: str, blob: Any) -> bytes:
    if blob.HasField("raw"):
        return blob.raw
    if not blob.HasField("zlib_data"):
        raise _unusual(source, "is packed by a method other than zlib")
    inflater = zlib.decompressobj()
    data = inflater.decompress(blob.zlib_data, _LARGEST_BLOB)
    if not inflater.eof:
        raise ValueError("cut short, or too large")
    return data


def _check_features(source: str, header: Any) -> None:
    unread = set(header.required_features) - _UNDERSTOOD | {b"LocationsOnWays"} & set(header.optional_features)
    if b"HistoricalInformation" in unread:
        raise _unusual(source, "holds the map's history, with ways that are long gone")
    if unread:
        raise _unusual(source, f"uses the extension {min(unread)[:40].decode(errors='replace')!r}")


def _unusual(source: str, cause: str) -> InputError:
    return InputError(f"{source} {cause}. Choose an ordinary .osm.pbf extract of the region.")


def _parse(kind: str, data: bytes) -> Any:
    return message_types()[f"osm.{kind}"].FromString(data)


@cache
def message_types() -> dict[str, Any]:
    schema, kinds = (
        descriptor_pb2.FileDescriptorProto(name="osm.proto", package="osm"),
        descriptor_pb2.FieldDescriptorProto,
    )
    for message_name, fields in _SCHEMA.items():
        message = schema.message_type.add(name=message_name)
        for name, number, notation in fields:
            kind = notation.strip("[]")
            field = message.field.add(name=name, number=number)
            field.label = kinds.LABEL_OPTIONAL if kind == notation else kinds.LABEL_REPEATED
            if kind in _SCHEMA:
                field.type, field.type_name = kinds.TYPE_MESSAGE, f".osm.{kind}"
            else:
                field.type = kinds.Type.Value(f"TYPE_{kind.upper()}")
    return message_factory.GetMessages([schema])
