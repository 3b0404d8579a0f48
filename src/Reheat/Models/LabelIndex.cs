using System.Runtime.InteropServices;

namespace Reheat;

/// <summary>Numbers labels from 0 in the order they first appear.</summary>
internal sealed class LabelIndex
{
    private readonly Dictionary<string, int> _indexByName = new(StringComparer.Ordinal);
    private readonly List<string> _names = [];

    public int Count => _names.Count;

    /// <summary>The index of a label, which is added if it is new.</summary>
    public int this[string label]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(label);
            ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexByName, label, out bool known);
            if (!known)
            {
                index = _names.Count;
                _names.Add(label);
            }

            return index;
        }
    }

    public Labels ToLabels() => Labels.FromNames([.. _names]);
}
