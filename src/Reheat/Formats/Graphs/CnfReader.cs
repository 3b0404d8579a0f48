using Reheat.Formats.Text;

namespace Reheat.Formats.Graphs;

/// <summary>
/// A DIMACS CNF formula as a graph: a vertex for each literal in the order of the file, a clique for each clause, and
/// an edge between opposite literals. The formula is satisfiable exactly when an independent set meets every clause.
/// </summary>
internal static class CnfReader
{
    public static Graph Read(Input input)
    {
        var rows = new SpacedRows(input, skipComments: false);
        ProblemLine.Find(rows, "p cnf VARIABLES CLAUSES", 4);
        long variables = rows.Is(1, "cnf"u8) ? rows.Size(2, "the number of variables") : throw rows.Expected("cnf", 1);
        long declared = rows.Size(3, "the number of clauses");
        Limits.CheckSize(input, Math.Max(variables, declared), 0, rows.Line);
        (List<int> literals, List<int> clauseEnds) = ReadClauses(rows, variables);
        if (clauseEnds.Count != declared)
        {
            throw input.Error($"{(clauseEnds.Count < declared ? "the file is cut short: " : "")}the header declares {Phrase.Count(declared, "clause")}, but the file lists {clauseEnds.Count}");
        }

        input.Note($"each literal is a vertex: the formula is satisfiable exactly when an independent set has size {declared}");
        return new(Conflicts(input, literals, clauseEnds), Labels.Consecutive(literals.Count, 1));
    }

    private static (List<int> Literals, List<int> ClauseEnds) ReadClauses(Rows rows, long variables)
    {
        List<int> literals = [];
        List<int> ends = [];

        // SATLIB's files end with a line "%" and a line "0".
        while (rows.Next() && !rows.Is(0, "%"u8))
        {
            for (int column = 0; column < rows.Count && !ProblemLine.IsComment(rows); column++)
            {
                long literal = rows.Integer(column, "a literal");
                if (Math.Abs(literal) > variables)
                {
                    throw rows.Error($"literal {Phrase.Quote(rows[column])} is out of range: the header declares {Phrase.Count(variables, "variable")}");
                }

                (literal == 0 ? ends : literals).Add(literal == 0 ? literals.Count : (int)literal);
            }

            Limits.CheckSize(rows.Input, literals.Count + ends.Count, 0, rows.Line);
        }

        return literals.Count == ends.LastOrDefault() ? (literals, ends) : throw rows.Error("the file is cut short: the last clause does not end with 0");
    }

    private static Adjacency Conflicts(Input input, List<int> literals, List<int> clauseEnds)
    {
        ILookup<int, int> places = Enumerable.Range(0, literals.Count).ToLookup(vertex => literals[vertex]);
        (int Start, int End)[] clauses = [.. clauseEnds.Prepend(0).Zip(clauseEnds)];

        // The edges grow with the square of the file, so they are counted first.
        long inClauses = clauses.Sum(clause => (clause.End - clause.Start - 1L) * (clause.End - clause.Start) / 2);
        long opposite = places.Where(group => group.Key > 0).Sum(group => (long)group.Count() * places[-group.Key].Count());
        Limits.CheckSize(input, literals.Count, inClauses + opposite);
        var edges = new EdgeList();
        foreach ((int start, int end) in clauses)
        {
            for (int vertex = start; vertex < end; vertex++)
            {
                for (int other = start; other < vertex; other++)
                {
                    edges.Add(vertex, other);
                }

                foreach (int other in literals[vertex] > 0 ? places[-literals[vertex]] : [])
                {
                    edges.Add(vertex, other);
                }
            }
        }

        return edges.Build(literals.Count);
    }
}
