"""Answers questions in a process of its own, with whichever entrobound is on the path. Prints what each took."""

import json
import resource
import sys
import time
import warnings

import entrobound

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    warm_up, questions, limit = json.load(sys.stdin)
    entrobound.minimize(*warm_up, time_limit=3)  # pays for the imports
    for call, *arguments in questions:
        start = time.perf_counter()
        result = getattr(entrobound, call)(*arguments, time_limit=limit)
        spent, megabytes = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        print(json.dumps([result.to_dict(), spent, megabytes]))
