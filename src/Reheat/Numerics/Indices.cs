namespace Reheat;

internal static class Indices
{
    /// <summary>The numbers below <paramref name="count"/> that meet a condition, ascending.</summary>
    public static int[] Where(int count, Func<int, bool> condition)
    {
        var found = new int[count];
        int length = 0;
        for (int index = 0; index < count; index++)
        {
            found[length] = index;
            length += condition(index) ? 1 : 0;
        }

        return length == count ? found : found[..length];
    }
}
