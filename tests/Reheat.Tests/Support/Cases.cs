namespace Reheat.Tests.Support;

/// <summary>Data for theories that cover every member of some enumerations.</summary>
public static class Cases
{
    public static TheoryData<T> Each<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>()];

    public static TheoryData<TFirst, TSecond> Each<TFirst, TSecond>()
        where TFirst : struct, Enum
        where TSecond : struct, Enum
    {
        var cases = new TheoryData<TFirst, TSecond>();
        foreach (TFirst first in Enum.GetValues<TFirst>())
        {
            foreach (TSecond second in Enum.GetValues<TSecond>())
            {
                cases.Add(first, second);
            }
        }

        return cases;
    }
}
