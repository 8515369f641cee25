"""fastcgi.py PORT QUERY: sends "GET /?QUERY" to a FastCGI server on loopback, and prints its output."""
import socket
import struct
import sys

BEGIN, PARAMS, STDIN, STDOUT = 1, 4, 5, 6
HEADER = struct.Struct(">BBHHBx")


def record(kind, content=b""):
    return HEADER.pack(1, kind, 1, len(content), 0) + content


variables = {"REQUEST_METHOD": "GET", "PATH_INFO": "/", "QUERY_STRING": sys.argv[2], "SERVER_NAME": "localhost"}
pairs = b"".join(bytes([len(name), len(value)]) + (name + value).encode() for name, value in variables.items())
with socket.create_connection(("127.0.0.1", int(sys.argv[1])), timeout=30) as server:
    server.sendall(record(BEGIN, struct.pack(">H6x", 1)) + record(PARAMS, pairs) + record(PARAMS) + record(STDIN))
    answer = server.makefile("rb")
    while header := answer.read(HEADER.size):
        _, kind, _, length, padding = HEADER.unpack(header)
        content = answer.read(length + padding)[:length]
        if kind == STDOUT:
            sys.stdout.buffer.write(content)
