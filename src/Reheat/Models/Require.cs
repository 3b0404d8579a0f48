using System.Runtime.CompilerServices;

namespace Reheat;

/// <summary>Checks of callers' arguments that the base library has no helper for.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, "The value must be a finite number.");

    /// <summary>Throws with a message that is fit to show to a user as it is.</summary>
    public static void That(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
