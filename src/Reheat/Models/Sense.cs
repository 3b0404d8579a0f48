namespace Reheat;

/// <summary>Which way an objective is better.</summary>
public enum Sense
{
    /// <summary>Lower is better.</summary>
    Minimize,

    /// <summary>Higher is better.</summary>
    Maximize,
}
