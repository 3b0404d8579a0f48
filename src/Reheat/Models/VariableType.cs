namespace Reheat;

/// <summary>The two values that the variables of a quadratic model take.</summary>
public enum VariableType
{
    /// <summary>0 or 1: a QUBO.</summary>
    Binary,

    /// <summary>-1 or +1: an Ising model.</summary>
    Spin,
}
