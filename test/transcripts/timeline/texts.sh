# texts: the elements of the SVG on standard input, as a parser of XML sees them.
texts() {
    python3 -c '
import sys, xml.etree.ElementTree as tree
for element in tree.parse(sys.stdin).iter():
    print(element.tag.split("}")[1], element.text or "")'
}
