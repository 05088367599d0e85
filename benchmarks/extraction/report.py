"""The figures of a measure, and its limits."""

from collections import Counter

WRONG_IN, DOUBTED, RIGHT_IN_EACH_REAL, RIGHT_IN_TOTAL = 2000, 0.03, 0.97, 0.95
HEADER = "  values   right doubted  wrong /2,000 shafts invented refused crashes"


def share(counts: Counter[str], part: str, whole: str) -> float:
    return counts[part] / max(1, counts[whole])


def line(name: str, counts: Counter[str]) -> str:
    right, doubted = share(counts, "right", "values"), share(counts, "doubted", "right")
    wrong = f"{counts['wrong']:6} {WRONG_IN * share(counts, 'wrong', 'values'):6.1f}"
    others = f"{counts['shafts']:6} {counts['invented']:8} {counts['refused']:7} {counts['crashes']:7}"
    return f"{name:28}{counts['values']:8} {right:7.1%} {doubted:7.1%} {wrong} {others}"


def misses(measure: str, kinds: dict[str, Counter[str]]) -> list[str]:
    total = sum(kinds.values(), Counter())
    judged, least = (kinds, RIGHT_IN_EACH_REAL) if measure == "real" else ({"total": total}, RIGHT_IN_TOTAL)
    limits = {f"{name}: under {least:.0%} right": share(own, "right", "values") < least for name, own in judged.items()}
    limits[f"over 1 wrong in {WRONG_IN:,}"] = total["wrong"] * WRONG_IN > total["values"]
    limits[f"over {DOUBTED:.0%} doubted"] = share(total, "doubted", "right") > DOUBTED
    limits["a build crashed"] = total["crashes"] > 0
    return [limit for limit, is_missed in limits.items() if is_missed]


def report(measure: str, kinds: dict[str, Counter[str]]) -> bool:
    """Print a measure. Returns whether it keeps its limits."""
    print(f"\n{measure:28}{HEADER}")
    for name, counts in (*kinds.items(), ("total", sum(kinds.values(), Counter()))):
        print(line(name, counts))
    missed = misses(measure, kinds)
    print(f"Missed: {'; '.join(missed)}" if missed else "Within its limits", flush=True)
    return not missed
