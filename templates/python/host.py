"""Runs the Python extensions of one build. Each question and each reply is a line of JSON."""

import importlib.util
import inspect
import json
import os
import sys
import tempfile
import traceback

import finl

LONGEST_PRINT = 2000
HERE = os.path.dirname(os.path.abspath(__file__))
functions = {}
offers = {}


def load(path):
    if path not in offers:
        finl._declared.clear()
        finl._used.clear()
        folder = os.path.dirname(path)
        before = set(sys.modules)
        # After the standard library, so that an extension may be called statistics.py.
        sys.path.append(folder)
        spec = importlib.util.spec_from_file_location(f"finl_extension_{len(offers)}", path)
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        try:
            spec.loader.exec_module(module)
        finally:
            # Two extensions may each have a module of the same name.
            sys.path.remove(folder)
            for name in set(sys.modules) - before - {spec.name}:
                file = getattr(sys.modules[name], "__file__", None) or ""
                if file.startswith(os.path.join(folder, name.partition(".")[0])):
                    del sys.modules[name]
        for entry, function in finl._declared:
            functions[path, entry["kind"], entry["name"]] = function
        offers[path] = {"declared": [entry for entry, _ in finl._declared], "uses": list(finl._used)}
    if not any(offers[path].values()):
        return {"failure": "declares nothing", "hint": "Mark its functions with @command or @environment."}
    return {"result": offers[path]}


def argument_of(wire):
    if "keys" in wire:
        return {key: finl.Content(**value) for key, value in wire["keys"]}
    return finl.Content(**wire) if "kept" in wire else wire.get("value")


def call(question):
    function = functions[question["file"], question["kind"], question["name"]]
    parameters = inspect.signature(function).parameters
    facts = question["context"]
    context = finl.Context(facts["inMath"], facts["options"], facts["folder"])
    given = {"context": context} if "context" in parameters else {}
    for name, wire in question["arguments"]:
        # An argument that was left out takes the function's default, if it has one.
        if wire or name not in parameters or parameters[name].default is inspect.Parameter.empty:
            given[name] = argument_of(wire)
    sys.path.append(os.path.dirname(question["file"]))
    try:
        return {"result": finl._pieces_of(function(**given)), "remarks": context._remarks}
    finally:
        sys.path.remove(os.path.dirname(question["file"]))


def failure_of(error, path):
    """Names the innermost line of the extension's own code."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    own = [place for place in places if place[0].startswith(os.path.dirname(path)) and not place[0].startswith(HERE)]
    hint = f"See line {own[-1][1]} of {os.path.basename(own[-1][0])}." if own else None
    return {"failure": f"threw {type(error).__name__}: {error}", "hint": hint}


def main():
    # The standard streams are kept for finl. Whatever an extension or its children print goes to a file.
    questions = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    printed = tempfile.TemporaryFile(buffering=0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(printed.fileno(), 1)
    os.dup2(printed.fileno(), 2)
    for line in questions:
        question = json.loads(line)
        try:
            reply = load(question["file"]) if question["action"] == "load" else call(question)
        except BaseException as error:
            reply = failure_of(error, question["file"])
        sys.stdout.flush()
        sys.stderr.flush()
        printed.seek(0)
        reply["printed"] = printed.read(LONGEST_PRINT).decode("utf-8", "replace")
        printed.seek(0)
        printed.truncate()
        print(json.dumps(reply), file=replies, flush=True)


main()
