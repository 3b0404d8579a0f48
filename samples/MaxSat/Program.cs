using MaxSat;
using Reheat;

if (args is not [string path])
{
    Console.Error.WriteLine("Usage: MaxSat <WCNF file>");
    return 2;
}

Formula formula;
try
{
    formula = Formula.Read(path);
}
catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

var options = new SolveOptions { Target = 0, Stall = TimeSpan.FromSeconds(2), TimeLimit = TimeSpan.FromSeconds(9) };
int[] best = [.. Solver.Solve(new CustomProblem(new FalsifiedWeight(formula)), options).Best.Values];

Clause[] falsified = Array.FindAll(formula.Clauses, clause => clause.TrueLiterals(best) == 0);
if (falsified.Any(clause => clause.Weight is null))
{
    Console.WriteLine("s UNKNOWN");
    return 1;
}

// The search works in doubles, which round the largest weights, so the cost is added up again.
Console.WriteLine($"o {falsified.Aggregate(UInt128.Zero, (cost, clause) => cost + clause.Weight!.Value)}");
Console.WriteLine("s SATISFIABLE");
Console.WriteLine($"v {string.Concat(best)}");
return 0;
