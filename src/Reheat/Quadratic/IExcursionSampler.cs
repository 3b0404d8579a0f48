using Reheat.Samplers;

namespace Reheat.Quadratic;

/// <summary>A sampler whose moves lead from one local optimum to another.</summary>
internal interface IExcursionSampler : ISampler
{
    /// <summary>The median cost of its recent uphill moves, or 0 before there is one.</summary>
    double TypicalRise { get; }
}
