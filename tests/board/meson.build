executable('decode-trace', 'decode_trace.cpp', dependencies: formats, build_by_default: false)
