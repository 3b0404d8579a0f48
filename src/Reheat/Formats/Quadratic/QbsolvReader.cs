using Reheat.Formats.Text;

namespace Reheat.Formats.Quadratic;

/// <summary>qbsolv: <c>p qubo topology maxNodes nNodes nCouplers</c>, then lines <c>i j q</c> numbered from 0. Minimised.</summary>
internal static class QbsolvReader
{
    public static QuadraticModel Read(Input input)
    {
        var rows = new SpacedRows(input);
        ProblemLine.Find(rows, "p qubo TOPOLOGY VARIABLES NODES COUPLERS", 6);
        long variables = rows.Size(3, "the number of variables");
        long nodes = rows.Size(4, "the number of nodes");
        long couplers = rows.Size(5, "the number of couplers");
        Limits.CheckSize(input, variables, nodes + couplers, rows.Line);
        var draft = new ModelDraft(input, RepeatedTerms.Refuse);
        long listedNodes = 0;
        while (rows.Next())
        {
            if (!ProblemLine.IsComment(rows))
            {
                rows.Expect(3, 3, "'VARIABLE VARIABLE VALUE'");
                int first = rows.Index(0, (int)variables, "variable", first: 0);
                int second = rows.Index(1, (int)variables, "variable", first: 0);
                draft.Add(first, second, rows.Real(2));
                listedNodes += first == second ? 1 : 0;
            }
        }

        if (listedNodes != nodes || draft.Listed != nodes + couplers)
        {
            throw input.Error(
                $"{(draft.Listed < nodes + couplers ? "the file is cut short: " : "")}the header declares {Phrase.Count(nodes, "node")} and "
                + $"{Phrase.Count(couplers, "coupler")}, but the file lists {listedNodes} and {draft.Listed - listedNodes}");
        }

        return draft.Finish(VariableType.Binary, Sense.Minimize, Labels.Consecutive((int)variables, 0));
    }
}
