using System.Runtime.CompilerServices;

namespace Reheat.Numerics;

/// <summary>How the search's inner code asks to be compiled.</summary>
internal static class Hot
{
    /// <summary>Optimised for this processor at the first call, whatever the host's tiered compilation says.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
