package dev.foldwatch.internal.fastpath;

import org.jspecify.annotations.Nullable;

/**
 * How far L(σ) = A + σ (B − A) is from singular, for all steps from σ = 0 to the longest that it
 * serves.
 *
 * @param weights the w of the norm ‖v‖ = max |vᵢ|/wᵢ
 * @param amplification κ = 1 + max ‖L(σ)⁻¹A‖. An error E that enters in proportion to the step is
 *     then at most κ ‖L(1)⁻¹E‖ at any shorter one, since σ L(σ)⁻¹L(1) = I − (1 − σ) L(σ)⁻¹A.
 * @param inverseExcess for a dominant diagonal, the 1/uᵢ such that |L⁻¹| u ≤ w at the longest step
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Margin(double[] weights, double amplification, double @Nullable [] inverseExcess) {}
