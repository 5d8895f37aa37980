//! The exports of Chen, Yao, Yang and Zhu.
