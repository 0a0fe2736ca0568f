package org.anonvote.worker;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.solver.EngineUnavailableException;
import org.anonvote.solver.Solver;
import org.anonvote.streaming.KafkaSettings;
import org.anonvote.streaming.SizeClass;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.streaming.station.Station;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the service together, and takes it apart in order. */
@Startup
@Singleton
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    private final Station station;
    private final Duration drainTime;

    Worker(WorkerSettings settings, MeterRegistry metrics) {
        Capacity capacity;
        Quarantine quarantine;
        LimitedJobRunner jobRunner;
        try {
            capacity = new Capacity(
                    settings.threads().orElse(Runtime.getRuntime().availableProcessors()),
                    Runtime.getRuntime().maxMemory());
            quarantine = new Quarantine(settings.maxTries());
            station = new Station(
                    KafkaSettings.fromEnvironment(System.getenv()),
                    "worker",
                    metrics,
                    BatchLog.Archive.NONE,
                    Topic.RESULTS,
                    Topic.EXPRESS_RESULTS);
            jobRunner = new LimitedJobRunner(provenSolver(), settings.timeLimit(), capacity);
        } catch (IllegalStateException | IllegalArgumentException | EngineUnavailableException e) {
            throw new ConfigurationException(e.getMessage());
        }
        drainTime = settings.drainTime();
        for (SizeClass size : SizeClass.values()) {
            Lane lane = new Lane(
                    size,
                    station.kafka(),
                    new JobReader(station.log()),
                    jobRunner,
                    capacity,
                    quarantine,
                    new LaneMetrics(size, metrics));
            station.subscribe(size.topic(false), lane.maxRecords(), lane);
            station.subscribe(size.topic(true), lane.maxRecords(), lane);
        }
    }

    /** A worker whose engine is broken must not take jobs, which it would fail. */
    private static Solver provenSolver() {
        Solver solver = Solver.create();
        Solved trial = solver.solve(trialEnvironment());
        if (!(trial.solution().status() instanceof Solution.Optimal)) {
            throw new IllegalStateException("The " + solver.engine() + " engine did not solve a trial environment.");
        }
        LOG.info(
                "The {} engine solved a trial environment in {} ms",
                solver.engine(),
                trial.effort().total().toMillis());
        return solver;
    }

    /** Its best rule is not a majority rule, so every stage of the solver has work to do. */
    private static Environment trialEnvironment() {
        return Environment.of(
                List.of(-100, -1, 1, 10), AgentType.of(2, 499, 1, 1, 499), AgentType.of(1, 1, 499, 499, 1));
    }

    @Produces
    @Singleton
    Station station() {
        return station;
    }

    void stop(@Observes ShutdownEvent event) {
        station.close(drainTime);
    }
}
