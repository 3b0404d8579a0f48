using Reheat.Search;

namespace Reheat.Quadratic;

/// <summary>
/// The plan and the survivors of one run of a (μ + λ) evolution strategy. Generation 0 cools from scratch. Each later one
/// reheats the survivors a little less than the one before. So the coarse shape of a state is chosen first, and its
/// details last. Every chain that joins adds its own children to each generation. Thread-safe.
/// </summary>
internal sealed class Evolution : IJointWork
{
    /// <summary>The stiffness of the last generation, which keeps nearly all of a parent.</summary>
    public const double LastReheat = 1.1;

    // Too few generations to fall from the highest stiffness in small drops begin lower.
    private const double MaxReheat = 2;
    private const double MaxReheatDrop = 0.12;

    // Generations grow in length and in number together. Shorter ones than the minimum undo more than they mend.
    private const double SweepsPerGenerationSquared = 4;
    private const double MinGenerationSweeps = 80;
    private const double FirstGenerationLength = 4;

    // A short evolution must select hard, and a long one must keep its variety.
    private const int MinParents = 6;
    private const double ParentsPerGeneration = 0.7;

    private readonly ReplicaStates _survivors;
    private readonly double _generationSweeps;
    private volatile int _latest = -1;

    /// <summary>Plans for each chain to spend so many sweeps.</summary>
    public Evolution(int variables, double sweeps)
    {
        _survivors = new(variables);
        Last = (int)Math.Max(0, Math.Min(Math.Sqrt(sweeps / SweepsPerGenerationSquared), (sweeps / MinGenerationSweeps) - FirstGenerationLength));
        _generationSweeps = sweeps / (FirstGenerationLength + Last);
    }

    /// <summary>The number of the last generation.</summary>
    public int Last { get; }

    public bool IsOver => _latest >= Last;

    /// <summary>The generation that a chain should breed after this one. It skips those that the other chains have left behind.</summary>
    public int After(int generation)
    {
        lock (_survivors)
        {
            return _latest = Math.Max(_latest, generation + 1);
        }
    }

    public double SweepsOf(int generation) => (generation == 0 ? FirstGenerationLength : 1) * _generationSweeps;

    /// <summary>A generation's share of the sweeps that are left with it.</summary>
    public double ShareOf(int generation) => SweepsOf(generation) / (SweepsOf(generation) + ((Last - generation) * _generationSweeps));

    public double ReheatOf(int generation) => LastReheat + ((Last - generation) * Math.Min(MaxReheatDrop, (MaxReheat - LastReheat) / Last));

    /// <summary>Deals the best survivors out to all replicas.</summary>
    public void Deal(ReplicaStates replicas)
    {
        lock (_survivors)
        {
            replicas.Deal(_survivors, Math.Clamp((int)(ParentsPerGeneration * Last), MinParents, Oscillators.Replicas));
        }
    }

    public void Select(ReplicaStates children)
    {
        lock (_survivors)
        {
            _survivors.KeepBest(children);
        }
    }
}
