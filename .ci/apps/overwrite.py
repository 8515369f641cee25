"""overwrite.py TARGET first|last JAR: packs a project into one jar without merging META-INF/services."""
import sys
from pathlib import Path
from zipfile import ZipFile

target, winner, jar = Path(sys.argv[1]), sys.argv[2], sys.argv[3]
files = {}
for library in sorted(target.glob("lib/*.jar"), reverse=winner == "first"):
    with ZipFile(library) as source:
        files.update((name, source.read(name)) for name in source.namelist())
classes = target / "classes"
files.update((str(file.relative_to(classes)), file.read_bytes()) for file in classes.rglob("*") if file.is_file())
files["META-INF/MANIFEST.MF"] = b"Manifest-Version: 1.0\nMulti-Release: true\n"
with ZipFile(jar, "w") as out:
    for name, content in files.items():
        out.writestr(name, content)
