using System.Diagnostics;
using Islands.Search.Algorithms;
using Islands.Search.Campaigns;

namespace Islands.Grains;

/// <summary>Sends out one round's assignments and collects the reports, polling the islands whose reports are late or lost.</summary>
internal sealed class OpenRound(RoundId round, IReadOnlyList<Assignment> assignments, IslandDispatcher islands)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan InterruptInterval = TimeSpan.FromMilliseconds(250);

    private readonly IslandReport?[] _reports = new IslandReport?[assignments.Count];
    private readonly Assignment[] _work = [.. assignments.Where(assignment => assignment.Job != Job.Rest)];
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Signal _changed = new();
    private bool _closed;
    private TimeSpan _interruptAt = TimeSpan.MaxValue;
    private TimeSpan _closeAt = TimeSpan.MaxValue;
    private TimeSpan _pollAt = PollInterval;

    public RoundId Id => round;

    /// <summary>How many islands have work and have not reported.</summary>
    public int Missing { get; private set; } = assignments.Count(assignment => assignment.Job != Job.Rest);

    /// <summary>
    /// After <paramref name="delay"/> the islands are told to report at once.
    /// After a further <paramref name="grace"/>, if there is one, the round closes without the missing reports.
    /// </summary>
    public void EndAfter(TimeSpan delay, TimeSpan? grace)
    {
        TimeSpan end = _clock.Elapsed + delay;
        _interruptAt = Earlier(_interruptAt, end);
        _pollAt = Earlier(_pollAt, end);
        _closeAt = Earlier(_closeAt, end + grace ?? TimeSpan.MaxValue);
        _changed.Raise();
    }

    public void Accept(IslandReport report)
    {
        if (!_closed && _reports[report.Island] is null)
        {
            _reports[report.Island] = report;
            if (--Missing == 0)
            {
                _changed.Raise();
            }
        }
    }

    /// <summary>Without <see cref="EndAfter"/> it waits for every report, so that the outcome does not depend on timing.</summary>
    public async Task<IslandReport?[]> RunAsync()
    {
        Dictionary<int, Task> calls = SiloMetrics.Coordinating(() => islands.Assign(round, _work));
        foreach (Task call in calls.Values.Distinct())
        {
            call.Ignore();
        }

        while (Missing > 0 && _clock.Elapsed < _closeAt)
        {
            if (_clock.Elapsed < _pollAt)
            {
                await _changed.WaitAsync(Earlier(_pollAt, _closeAt) - _clock.Elapsed);
                continue;
            }

            await islands.RetargetAsync();
            bool interrupt = _clock.Elapsed >= _interruptAt;
            _pollAt = interrupt ? _clock.Elapsed + InterruptInterval : Earlier(_clock.Elapsed + PollInterval, _interruptAt);

            // One call per island at a time: a call to a dead silo hangs until the cluster notices.
            foreach (Assignment assignment in _work.Where(late => _reports[late.Island] is null && calls[late.Island].IsCompleted))
            {
                calls[assignment.Island] = PollOrResendAsync(assignment, interrupt);
                calls[assignment.Island].Ignore();
            }
        }

        _closed = true;
        return _reports;
    }

    private static TimeSpan Earlier(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private async Task PollOrResendAsync(Assignment assignment, bool interrupt)
    {
        if (!await islands.PollAsync(round, assignment.Island, interrupt) && !_closed && _reports[assignment.Island] is null)
        {
            await islands.ResendAsync(round, assignment);
        }
    }
}
