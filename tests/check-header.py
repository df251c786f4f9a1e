"""Usage: check-header.py RELEASED.h
Prints a C program that builds only if today's chiaro.h and library keep all that a release's
header declares. A struct or an enum may have gained members at its end."""
import pathlib
import re
import sys

text = re.sub(r"/\*.*?\*/", "", pathlib.Path(sys.argv[1]).read_text(), flags=re.S)
print("#include <chiaro.h>")


def require(condition):
    print(f'_Static_assert ({condition}, "{condition}");')


for line, name in re.findall(r"^(#define (\w+).*)", text, re.M):
    print(f"#ifndef {name}\n#error {name} is gone\n#endif\n{line}")

TYPE = r"typedef (enum|struct)\s*\{(.*?)\}\s*(\w+);"
for kind, body, name in re.findall(TYPE, text, re.S):
    if kind == "enum":
        print("enum {", body.replace("CHIARO_", "OLD_CHIARO_"), f"}}; extern {name} a_{name};")
        for value in re.findall(r"(\w+)[^,]*", body):
            require(f"(int) {value} == (int) OLD_{value}")
        continue
    print(f"struct Old{name} {{{body}}} old_{name}; {name} new_{name};")
    for member in re.findall(r"(\w+)(?:\[\w+\])?[,;]", re.sub(r"\)\s*\(.*?\)", "", body)):
        require(f"offsetof ({name}, {member}) == offsetof (struct Old{name}, {member})")
        require(f"__builtin_types_compatible_p (__typeof__ (&new_{name}.{member}), "
                f"__typeof__ (&old_{name}.{member}))")

# Each name is used before it is declared again, which C allows only with the same type.
declarations = re.sub(r"^(#|G_).*", "", re.sub(TYPE, "", text, flags=re.S), flags=re.M)
for name in re.findall(r"\b(chiaro_\w+) \(", declarations):
    print(f"__attribute__ ((used)) __typeof__ (&{name}) uses_{name} = {name};")
for name in sorted(set(re.findall(r"\bChiaro\w+", declarations))):
    print(f"extern {name} *uses_{name};")
for name in re.findall(r"AUTOPTR_CLEANUP_FUNC \((\w+)", text):
    print(f"extern {name}_autoptr frees_{name};")
print(declarations, "int main (void) { return 0; }")
