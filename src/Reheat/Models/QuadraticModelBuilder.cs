namespace Reheat;

/// <summary>
/// Builds a <see cref="QuadraticModel"/> term by term. Repeated terms add up, and variables are numbered in the
/// order they first appear.
/// </summary>
/// <param name="variableType">Whether the variables are binary or spins.</param>
/// <param name="sense">Whether the objective is minimised or maximised.</param>
public sealed class QuadraticModelBuilder(VariableType variableType = VariableType.Binary, Sense sense = Sense.Minimize)
{
    private readonly LabelIndex _variables = new();
    private readonly List<double> _linear = [];
    private readonly EdgeList _couplings = new();
    private double _offset;

    /// <summary>Adds a constant.</summary>
    /// <returns>This builder.</returns>
    public QuadraticModelBuilder AddOffset(double constant)
    {
        _offset += Require.Finite(constant);
        return this;
    }

    /// <summary>Adds coefficient·x.</summary>
    /// <returns>This builder.</returns>
    public QuadraticModelBuilder AddLinear(string label, double coefficient)
    {
        Require.Finite(coefficient);
        _linear[IndexOf(label)] += coefficient;
        return this;
    }

    /// <summary>Adds coefficient·x·y. With one label twice, that is x for a binary variable and 1 for a spin.</summary>
    /// <returns>This builder.</returns>
    public QuadraticModelBuilder AddQuadratic(string first, string second, double coefficient)
    {
        Require.Finite(coefficient);
        int from = IndexOf(first);
        int to = IndexOf(second);
        if (from == to)
        {
            return variableType == VariableType.Binary ? AddLinear(first, coefficient) : AddOffset(coefficient);
        }

        _couplings.Add(from, to, coefficient);
        return this;
    }

    /// <summary>Creates the model. The builder can be used further.</summary>
    public QuadraticModel Build() =>
        new(variableType, sense, _variables.ToLabels(), _offset, [.. _linear], _couplings.Build(_linear.Count, RepeatedEdges.Add));

    private int IndexOf(string label)
    {
        int index = _variables[label];
        if (index == _linear.Count)
        {
            _linear.Add(0);
        }

        return index;
    }
}
