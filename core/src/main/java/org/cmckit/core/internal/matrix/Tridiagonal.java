package org.cmckit.core.internal.matrix;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * A symmetric matrix written as Q T Q^T, with T tridiagonal and Q orthogonal.
 *
 * @param timesQ maps X to Q X, and may overwrite X
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on once, and never compared.
record Tridiagonal(double[] diagonal, double[] offDiagonal, UnaryOperator<DMatrixRMaj> timesQ) {}
