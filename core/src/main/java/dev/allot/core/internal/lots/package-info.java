/**
 * Blocks whose rows buy whole lots: a relaxation, its rounding, local search, and the proof by
 * branch and cut. All linear programs are left to the other solvers. Internal.
 */
package dev.allot.core.internal.lots;
