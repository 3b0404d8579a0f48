using System.Collections;
using System.Globalization;

namespace Reheat;

/// <summary>The names of a model's variables, by index. Immutable.</summary>
internal sealed class Labels : IReadOnlyList<string>
{
    private readonly long _first;
    private readonly long[]? _numbers;
    private readonly string[]? _names;
    private Dictionary<string, int>? _indexByName;

    private Labels(int count, long first, long[]? numbers, string[]? names)
    {
        Count = count;
        _first = first;
        _numbers = numbers;
        _names = names;
    }

    public int Count { get; }

    /// <summary>Whether every label is a plain integer, which JSON then carries as a number.</summary>
    public bool AreNumbers => _names is null;

    public string this[int index] => _names?[index] ?? NumberAt(index).ToString(CultureInfo.InvariantCulture);

    public static Labels Consecutive(int count, long first) => new(count, first, null, null);

    /// <summary>Takes over an array of distinct numbers.</summary>
    public static Labels FromNumbers(long[] numbers) => new(numbers.Length, 0, numbers, null);

    /// <summary>Takes over an array of distinct names. "7" is a number; "07" and "+7" stay text.</summary>
    public static Labels FromNames(string[] names)
    {
        var numbers = new long[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            if (!IsPlainInteger(names[i], out numbers[i]))
            {
                return new(names.Length, 0, null, names);
            }
        }

        return FromNumbers(numbers);
    }

    /// <summary>The label at an index, where <see cref="AreNumbers"/>.</summary>
    public long NumberAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        return _numbers?[index] ?? _first + index;
    }

    /// <summary>The index of a label, or -1.</summary>
    public int IndexOf(string label)
    {
        if (_names is null && _numbers is null)
        {
            bool known = IsPlainInteger(label, out long number) && number >= _first && number < _first + Count;
            return known ? (int)(number - _first) : -1;
        }

        _indexByName ??= Enumerable.Range(0, Count).ToDictionary(index => this[index], StringComparer.Ordinal);
        return _indexByName.GetValueOrDefault(label, -1);
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsPlainInteger(string text, out long number) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number)
        && text == number.ToString(CultureInfo.InvariantCulture);
}
