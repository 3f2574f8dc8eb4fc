# An AVB footer has the image's size, and its block's place and size. All three follow the port.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ boot_image -o boot.img && initrc port boot.img -o plain.img --no-run
$ python3 <<'END'
> import struct
> image = open("boot.img", "rb").read()
> footer = struct.pack(">4sIIQQQ28x", b"AVBf", 1, 0, len(image), len(image), 256)
> open("boot.img", "wb").write((image + b"AVB0" * 64).ljust(2**20 - 64, b"\0") + footer)
> END
$ initrc port boot.img -o new.img --no-run
~ signature is now void
$ python3 <<'END'
> import os, struct
> image = open("new.img", "rb").read()
> size, at, length = struct.unpack(">12xQQQ28x", image[-64:])
> print(len(image), size == at == os.path.getsize("plain.img"), image[at:at + length] == b"AVB0" * 64)
> END
= 1048576 True True
