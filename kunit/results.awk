# SPDX-License-Identifier: GPL-2.0-only
# From the test kernel's log to one line a test. Any complaint of the kernel's is a failure.

/^Run .* as init process/ { running = 1 }
!running { next }

/^ *# Subtest: / {
	if (index($0, "#") <= 5) suite = $3; else test = $3
	has_parts = index($0, "#") > 5
	next
}
/^ *(not )?ok [0-9]+ / {
	depth = match($0, /[^ ]/)
	result = $1 == "not" ? "not ok" : "ok"
	name = $0
	sub(/^ *(not )?ok [0-9]+ /, "", name)
	if (depth > 5)
		report(result, suite "." test ": " name)
	else if (depth == 5 && !has_parts)
		report(result, suite "." name)
	if (depth <= 5) has_parts = 0
	next
}
/^result: / {
	result = $2 == "not" ? "not ok" : "ok"
	sub(/^result: (not )?ok /, "")
	report(result, $0)
	next
}
/# .*: figure: / { sub(/.*figure: /, "# "); print; next }
/^the job is done/ { done = 1 }
/WARNING:|BUG:|Kernel panic|INFO: |unreferenced object|ERROR: memory leak/ { complaint = 30 }
complaint { complaint--; complaints = complaints "#   " $0 "\n" }
/FAILED|^#/ { explaining = 1 }
explaining && length(details) < 2000 { details = details "#   " $0 "\n" }

function report(result, name) {
	print result " kunit " name
	if (result != "ok") { printf "%s", details; failed = 1 }
	details = explaining = ""
	fflush()
}

END {
	details = substr(complaints, 1, 6000) (done ? "" : "#   the kernel stopped early\n")
	report(details == "" ? "ok" : "not ok", job ": no warning, leak or stuck task")
	exit failed
}
