using Reheat;
using ShiftRoster;

if (args is not [string path] || !File.Exists(path))
{
    Console.Error.WriteLine("Usage: ShiftRoster <file of wishes>");
    return 2;
}

var staff = new List<Person>();
foreach (var (index, line) in File.ReadLines(path).Index())
{
    if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [[not '#', ..] name, .. var words])
    {
        int[] days = Array.ConvertAll(words, word => int.TryParse(word, out int day) ? day - 1 : -1);
        if (days.Any(day => day is < 0 or >= Roster.Days))
        {
            Console.Error.WriteLine($"{path}, line {index + 1}: a day must be from 1 to {Roster.Days}.");
            return 2;
        }

        staff.Add(new(name, days));
    }
}

var roster = new Roster([.. staff]);
int[] best = [.. Solver.Solve(new CustomProblem(roster), new() { Target = 0, TimeLimit = TimeSpan.FromSeconds(10) }).Best.Values];

foreach (var (person, shifts) in staff.Zip(best.Chunk(Roster.Days)))
{
    Console.WriteLine($"{string.Concat(shifts.Select(shift => ".ELN"[shift]))} {person.Name}");
}

Console.Error.WriteLine($"Broken rules: {roster.BrokenHardRules(best)} hard, {roster.BrokenSoftRules(best)} soft.");
return roster.BrokenHardRules(best) == 0 ? 0 : 1;
