using Reheat;

namespace MaxSat;

/// <summary>The weight of the falsified clauses. A hard one weighs more than all soft ones together.</summary>
internal sealed class FalsifiedWeight : IIncrementalEnergy
{
    private readonly Clause[] _clauses;
    private readonly double[] _weights;

    // For each variable, its clauses with the value that satisfies each, and the variables of those clauses.
    private readonly (int Clause, int Satisfying)[][] _occurrences;
    private readonly int[][] _neighbours;

    public FalsifiedWeight(Formula formula)
    {
        _clauses = formula.Clauses;
        double hard = 1 + _clauses.Sum(clause => (double)(clause.Weight ?? 0));
        _weights = Array.ConvertAll(_clauses, clause => clause.Weight ?? hard);
        var occurrences = _clauses
            .SelectMany((clause, index) => clause.Literals.Select(literal => (index, literal)))
            .ToLookup(found => Clause.VariableOf(found.literal), found => (found.index, found.literal > 0 ? 1 : 0));
        _occurrences = [.. Enumerable.Range(0, formula.Variables).Select(variable => occurrences[variable].ToArray())];
        _neighbours = Array.ConvertAll(
            _occurrences, own => own.SelectMany(found => _clauses[found.Clause].Literals).Select(Clause.VariableOf).Distinct().ToArray());
    }

    public int VariableCount => _occurrences.Length;

    public int ValueCount => 2;

    public double Energy(ReadOnlySpan<int> values) => CountTrueLiterals(values).Zip(_weights, (count, weight) => count == 0 ? weight : 0).Sum();

    public IMoveTracker Track(ReadOnlySpan<int> values) => new Tracker(this, CountTrueLiterals(values));

    private int[] CountTrueLiterals(ReadOnlySpan<int> values)
    {
        int[] copy = [.. values];
        return Array.ConvertAll(_clauses, clause => clause.TrueLiterals(copy));
    }

    private sealed class Tracker(FalsifiedWeight energy, int[] trueLiterals) : IMoveTracker
    {
        public double Change(ReadOnlySpan<int> values, int variable, int value)
        {
            double change = 0;
            foreach (var (clause, satisfying) in energy._occurrences[variable])
            {
                if (value == satisfying && trueLiterals[clause] == 0)
                {
                    change -= energy._weights[clause];
                }
                else if (value != satisfying && trueLiterals[clause] == 1)
                {
                    change += energy._weights[clause];
                }
            }

            return change;
        }

        public ReadOnlySpan<int> Move(ReadOnlySpan<int> values, int variable, int value)
        {
            foreach (var (clause, satisfying) in energy._occurrences[variable])
            {
                trueLiterals[clause] += value == satisfying ? 1 : -1;
            }

            return energy._neighbours[variable];
        }
    }
}
