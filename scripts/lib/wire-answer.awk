# SPDX-License-Identifier: GPL-2.0-only
#
# Judges TYPED, from the environment, against the earlier answers, and prints it
# in its regular form. It fails for what is no answer. It also fails for what is
# probably a slip, unless that is the answer in "insisted", or that is "always".
# Variables: question (its number), insisted, names (of the segments), cells.

function regular(text) {
	text = tolower(text)
	gsub(/[ \t\r]+/, " ", text)
	gsub(/ ?, ?/, ",", text)
	sub(/^ /, "", text); sub(/ $/, "", text)
	if (match(text, /^([0-9]+[a-z.]|(led|colon|back)[0-9])/))
		text = substr(text, 1, RLENGTH - 1) " " substr(text, RLENGTH)
	sub(/ (dp|dot|\.)$/, " point", text)
	return text == "back" ? "back 1" : text
}

function is_count(word) { return word ~ /^[1-9][0-9]?[0-9]?$/ }

function is_valid(  words) {
	words = split(answer, word, " ")
	if (words != 2) return !words
	if (word[1] == "led") return is_count(word[2]) || word[2] == "0"
	if (word[1] == "colon" || word[1] == "back") return is_count(word[2])
	return is_count(word[1]) && index(" " names " ", " " word[2] " ")
}

function doubt(why) {
	if (insisted == answer || insisted == "always") return
	print why >"/dev/stderr"
	exit 1
}

BEGIN { answer = regular(ENVIRON["TYPED"]) }

NR != question && NF == 4 && $3 " " $4 == answer {
	uses++
	where = "row " $1 ", output " $2
	steps = question - NR
}

END {
	if (!is_valid()) {
		split(names, word, " ")
		print "Answer like \"1 " word[1] "\", \"led 1\" or \"colon 2\", or just press Enter." \
			>"/dev/stderr"
		exit 1
	}
	print answer

	digit = word[1] == "colon" ? word[2] + 0 : word[1] + 0
	if (digit > cells)
		doubt("The overlay has no digit " digit ", only " cells ". If the board has, answer so again.")
	# A colon has two dots, and a segment that has two LEDs may well have more.
	if (uses == 1 && word[1] != "colon")
		doubt("\"" answer "\" was your answer at " where " too. If both are right, answer so again." \
			(steps > 0 ? "\nTo correct the earlier one: back " steps : ""))
}
