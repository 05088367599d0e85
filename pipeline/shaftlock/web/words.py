"""The warehouse's identifiers in words, beside those of `report/terms.py`."""

from shaftlock.messages import Message

VERDICTS = {"pass": Message("pass"), "check": Message("to check"), "fail": Message("fail")}
PROTECTIONS = {"none": Message("plain"), "plated": Message("plated"), "stainless": Message("stainless")}
KINDS = {"bushing": Message("bushing"), "shrink_disc": Message("shrink disc"), "coupling": Message("coupling")}
GROUPS = {
    "rating": Message("Ratings"),
    "dimension": Message("Dimensions"),
    "hub": Message("Hub"),
    "fit": Message("Fits"),
    "limit": Message("Limits"),
    "wrench": Message("Tools"),
    "order": Message("Ordering"),
}
