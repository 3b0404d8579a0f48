namespace Reheat;

/// <summary>
/// An immutable objective, offset + Σ linearᵢ·xᵢ + Σ couplingᵢⱼ·xᵢ·xⱼ with each pair counted once,
/// over binary or spin variables numbered from 0.
/// </summary>
public sealed class QuadraticModel
{
    internal QuadraticModel(VariableType variableType, Sense sense, Labels labels, double offset, double[] linear, Adjacency couplings)
    {
        VariableType = variableType;
        Sense = sense;
        Names = labels;
        Offset = offset;
        Linear = linear;
        Couplings = couplings;
    }

    /// <summary>Whether the variables are binary or spins.</summary>
    public VariableType VariableType { get; }

    /// <summary>Whether the objective is minimised or maximised.</summary>
    public Sense Sense { get; }

    /// <summary>The number of variables.</summary>
    public int VariableCount => Linear.Length;

    /// <summary>The number of coupled pairs.</summary>
    public int CouplingCount => Couplings.EdgeCount;

    /// <summary>Each variable's label, as its file or builder gave it.</summary>
    public IReadOnlyList<string> Labels => Names;

    internal Labels Names { get; }

    internal double Offset { get; }

    internal double[] Linear { get; }

    internal Adjacency Couplings { get; }

    /// <summary>The QUBO xᵀQx of a square matrix, which need not be symmetric. Variables are labelled from 0.</summary>
    public static QuadraticModel FromMatrix(double[,] matrix, Sense sense = Sense.Minimize)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        int size = matrix.GetLength(0);
        Require.That(size == matrix.GetLength(1), $"The matrix must be square, but is {size} by {matrix.GetLength(1)}.");
        var linear = new double[size];
        var couplings = new EdgeList();
        for (int row = 0; row < size; row++)
        {
            linear[row] = matrix[row, row];
            for (int column = 0; column < size; column++)
            {
                if (Require.Finite(matrix[row, column], nameof(matrix)) != 0)
                {
                    couplings.Add(row, column, matrix[row, column]);
                }
            }
        }

        return new(VariableType.Binary, sense, Reheat.Labels.Consecutive(size, 0), 0, linear, couplings.Build(size, RepeatedEdges.Add));
    }

    /// <summary>The same objective, to be optimised in the given sense.</summary>
    public QuadraticModel WithSense(Sense sense) => new(VariableType, sense, Names, Offset, Linear, Couplings);
}
