"""Usage: build.py JDK TARGET VERSION. Adds a Java runtime to TARGET/riskset, as an archive and as a Python wheel."""

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
PLATFORM = sysconfig.get_platform().replace("-", "_").replace(".", "_")
PYPI_LIMIT = 100_000_000

# All of Java SE, since a plugin or a driver may need any of it, and what drivers use beyond it to log in.
MODULES = ["java.se", "jdk.charsets", "jdk.crypto.ec", "jdk.management", "jdk.naming.dns", "jdk.net",
           "jdk.security.auth", "jdk.security.jgss", "jdk.unsupported", "jdk.zipfs"]
LICENCES = ("Apache-2.0. It holds Smile (GPL-3.0) and OpenJDK (GPL-2.0 with the Classpath Exception), among others:"
            " see riskset_command/home/licenses/README.md")


def install(jdk: Path, plain: Path, home: Path) -> None:
    shutil.copytree(plain, home, ignore=shutil.ignore_patterns("cache"))
    keep_own_native(next((home / "drivers").glob("sqlite-jdbc-*.jar")))
    shutil.copytree(HERE.parent / "licenses", home / "licenses")
    for name in ("README.md", "LICENSE", "CHANGELOG.md", "CITATION.cff"):
        shutil.copy(ROOT / name, home)
    for name in ("docs", "examples/bad-health", "clients/r"):
        shutil.copytree(ROOT / name, home / name, ignore=shutil.ignore_patterns("results"))
    subprocess.run([jdk / "bin" / "jlink", "--add-modules", ",".join(MODULES), "--strip-debug", "--no-header-files",
                    "--no-man-pages", "--output", home / "runtime"], check=True)
    # Without its archive of classes, the runtime starts slowly and bin/warm-up cannot add to it.
    subprocess.run([home / "runtime" / "bin" / "java", "-Xshare:dump"], check=True, stdout=subprocess.DEVNULL)


def keep_own_native(jar: Path) -> None:
    """SQLite's driver has a library for each of twenty systems, which together would take the wheel over the limit."""
    system = {"Darwin": "Mac"}.get(platform.system(), platform.system())
    processor = {"amd64": "x86_64", "arm64": "aarch64"}.get(platform.machine().lower(), platform.machine())
    with zipfile.ZipFile(jar) as whole:
        entries = [(entry, whole.read(entry)) for entry in whole.infolist()]
    with zipfile.ZipFile(jar, "w") as thin:
        for entry, content in entries:
            if "/native/" not in entry.filename or f"/native/{system}/{processor}/" in entry.filename:
                thin.writestr(entry, content)


def replace(file: Path, old: str, new: str) -> None:
    text = file.read_text("utf-8")
    if old not in text:
        sys.exit(f"{file.name} no longer holds {old}")
    file.write_text(text.replace(old, new), "utf-8")


def wheel(home: Path, project: Path, target: Path) -> None:
    left_out = shutil.ignore_patterns("build", "__pycache__", "*.egg-info")
    shutil.copytree(ROOT / "clients" / "python", project, ignore=left_out)
    package = shutil.copytree(HERE / "riskset_command", project / "src" / "riskset_command", ignore=left_out)
    shutil.copytree(home, package / "home")
    settings = project / "pyproject.toml"
    replace(settings, '"Apache-2.0"', f'"{LICENCES}"')
    replace(settings, "[tool.setuptools.package-data]\n", """[project.scripts]
riskset = "riskset_command:main"

[tool.setuptools.packages.find]
where = ["src"]
namespaces = false

[tool.setuptools.package-data]
riskset_command = ["home/**"]
""")
    (project / "setup.cfg").write_text(f"[bdist_wheel]\nplat_name = {PLATFORM}\n", "utf-8")
    subprocess.run([sys.executable, "-m", "pip", "wheel", "--quiet", "--no-index", "--no-deps", "--no-build-isolation",
                    "--no-cache-dir", "--wheel-dir", target, project], check=True)


def main(jdk: Path, target: Path, version: str) -> None:
    with tempfile.TemporaryDirectory(dir=target) as work:
        home = Path(work, f"riskset-{version}")
        install(jdk, target / "riskset", home)
        kind = "zip" if os.name == "nt" else "gztar"
        shutil.make_archive(str(target / f"{home.name}-{PLATFORM}"), kind, work, home.name)
        wheel(home, Path(work, "python"), target)
    size = (target / f"riskset-{version}-py3-none-{PLATFORM}.whl").stat().st_size
    if size >= PYPI_LIMIT:
        sys.exit(f"The wheel has {size:,} bytes, which is more than PyPI allows.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]).resolve(), sys.argv[3])
