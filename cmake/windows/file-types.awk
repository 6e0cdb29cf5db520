# Turns the translated MIME file into NSIS: a name in each language and a line for each type.
BEGIN { FS = "[<>\"]" }
/<mime-type/ { type++ }
/<comment>/ { print "!insertmacro Translate type" type " en \"" $3 "\"" }
/<comment xml:lang/ { sub(/-/, "_", $3); print "!insertmacro Translate type" type " " $3 " \"" $5 "\"" }
/<glob/ { types = types "!insertmacro ${action} " substr($3, 2) " $(type" type ")\n" }
END { print "!macro ForEachType action\n" types "!macroend" }
