using GraphColouring;
using Reheat;

if (args is not [string path, string number] || !int.TryParse(number, out int colours) || colours < 1)
{
    Console.Error.WriteLine("Usage: GraphColouring <graph file> <number of colours>");
    return 2;
}

Graph graph;
try
{
    graph = GraphFile.Read(path);
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

var result = Solver.Solve(new CustomProblem(new Colouring(graph, colours)), new() { Target = 0, TimeLimit = TimeSpan.FromSeconds(10) });

Console.Error.WriteLine($"{result.Objective} edges join equal colours, after {result.TimeToBest.TotalSeconds:F2} s.");
foreach (var (label, colour) in graph.Labels.Zip(result.Best.Values))
{
    Console.WriteLine($"{label} {colour}");
}

return result.Objective == 0 ? 0 : 1;
