/**
 * The address of a kernel object of class `Class`. It is valid until its job ends or rewinds. Above 2 GiB it
 * is negative, which the kernels do not mind; only a view of memory needs `>>> 0`.
 */
export type Pointer<Class extends string> = number & { readonly pointsTo: Class };

export type Ints = Pointer<'Ints'>;
export type Graph = Pointer<'Graph'>;
