"""Makes verified images with veritysetup and openssl, and the key that signed them."""
import struct
import subprocess


def run(command, data=None):
    return subprocess.run(command, shell=True, input=data, check=True, capture_output=True).stdout


def image(name, tree_first=False, digest="sha256", device="/dev/block/loop0", more="", spoil=None):
    run(f"mke2fs -q -t ext4 -b 4096 -O ^has_journal -d ../../system {name} 256")
    tree = 256 if tree_first else 264
    root = run(f"veritysetup format --no-superblock --salt=5a5a --data-blocks=256 "
               f"--hash-offset={tree * 4096} {name} {name}").split()[-1].decode()
    table = f"1 {device} {device} 4096 4096 256 {tree} sha256 {root} 5a5a{more}".encode()
    signature = run(f"openssl dgst -{digest} -sign ../../key.pem", table)
    metadata = struct.pack("<II", 0xB001B001, 0) + signature + struct.pack("<I", len(table)) + table
    data = bytearray(open(name, "rb").read().ljust(267 * 4096, b"\0"))
    at = (259 if tree_first else 256) * 4096
    data[at:at + len(metadata)] = metadata
    if spoil:
        spoil(data, at)
    open(name, "wb").write(data)


def put(offset, replacement):
    def spoil(data, at):
        data[at + offset:at + offset + len(replacement)] = replacement
    return spoil


def change_block(data, _):
    data[data.index(b"2998\n2999")] ^= 1


def cut(data, at):
    del data[at:]


run("openssl genrsa -out ../../key.pem 2048")
n = int(run("openssl rsa -in ../../key.pem -noout -modulus").split(b"=")[1], 16)
with open("../verity_key", "wb") as key:
    key.write(struct.pack("<II", 64, -pow(n, -1, 2**32) % 2**32) + n.to_bytes(256, "little")
              + pow(2, 4096, n).to_bytes(256, "little") + struct.pack("<I", 65537))

image("good")
image("good-sha1", digest="sha1")
image("good-7", tree_first=True)
image("changed", spoil=change_block)
image("forged", spoil=put(100, b"forged"))
image("other", device="/dev/block/loop1")
image("lenient", more=" 1 ignore_corruption", spoil=put(100, b"forged"))
image("cut", spoil=cut)
image("long", spoil=put(264, struct.pack("<I", 0xFFFFFFF0)))
image("padded", spoil=put(264, struct.pack("<I", 900)))
image("disabled", spoil=put(0, b"VOFF"))
