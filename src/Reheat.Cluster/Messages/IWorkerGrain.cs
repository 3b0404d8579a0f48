using Orleans.Concurrency;

namespace Reheat.Cluster.Messages;

/// <summary>One worker, whose address is the key. Any call can safely be repeated, which is all that a client does about a lost one.</summary>
internal interface IWorkerGrain : IGrainWithStringKey
{
    /// <summary>Keeps the client's searches for another <see cref="Timing.Lease"/>.</summary>
    /// <returns>The threads that the worker offers.</returns>
    Task<int> Renew(Guid client);

    /// <summary>Delivers a part of a search's <see cref="SearchFormat"/>.</summary>
    /// <returns>How many bytes the worker has, which is where the next part begins.</returns>
    Task<int> Load(SearchId search, int length, int offset, [Immutable] byte[] part);

    /// <summary>Starts a chain unless it is running, and waits until it ends or a report is due.</summary>
    /// <returns>Null if the worker does not have the search.</returns>
    Task<ChainReport?> Follow(SearchId search, ChainOrder order);

    /// <summary>Stops a search's chains and frees its memory.</summary>
    [OneWay]
    Task Forget(SearchId search);
}

[GenerateSerializer]
[Immutable]
internal readonly record struct SearchId(Guid Client, int Number);
