// The kernels of this folder that the core exports.
