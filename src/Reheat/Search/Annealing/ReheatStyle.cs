namespace Reheat.Search;

/// <summary>Where each of the <see cref="CoolingCycles"/> begins and ends.</summary>
internal enum ReheatStyle
{
    /// <summary>From about the critical temperature, down to where cycles stop improving.</summary>
    Critical,

    /// <summary>Only the useful span above that end, for a sampler that gets about even when it is cold.</summary>
    Mild,

    /// <summary>From a melted state, through the useful span below the critical temperature. Each cycle is a new try at growing a crystal.</summary>
    Melting,
}
